"""A Vizro dashboard of two pages. The first has two charts and a filter."""

import vizro.models as vm
import vizro.plotly.express as px
from vizro import Vizro

iris = px.data.iris()
figures = [
    px.scatter(iris, x="sepal_length", y="petal_width", color="species"),
    px.histogram(iris, x="sepal_width", color="species"),
]
pages = [
    vm.Page(
        title="Flowers",
        components=[vm.Graph(figure=figure) for figure in figures],
        controls=[vm.Filter(column="species")],
    ),
    vm.Page(title="Notes", components=[vm.Card(text="A second page")]),
]
app = Vizro().build(vm.Dashboard(pages=pages)).dash
