"""A library with no component. Its script only adds a cell renderer to those of AG Grid."""

from dash.development.base_component import ComponentRegistry

__version__ = "1.0.0"
_js_dist = [{"namespace": __name__, "relative_package_path": "renderers.js"}]
ComponentRegistry.registry.add(__name__)
ComponentRegistry.namespace_to_package[__name__] = __name__
