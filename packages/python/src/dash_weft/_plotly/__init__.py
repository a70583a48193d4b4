"""`fast`'s "plotly": the installed plotly.js, cut into a core and parts for the trace types."""
