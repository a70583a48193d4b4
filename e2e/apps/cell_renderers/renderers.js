window.dashAgGridComponentFunctions = {
  ...window.dashAgGridComponentFunctions,
  Badge: ({ value }) =>
    window.React.createElement(window.dash_bootstrap_components.Badge, {}, value.toUpperCase()),
};
