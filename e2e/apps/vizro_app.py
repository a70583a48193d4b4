"""A Vizro dashboard of two pages with a filter."""

import vizro.models as vm
import vizro.plotly.express as px
from vizro import Vizro

from dash_weft import Weft

iris = px.data.iris()
chart = vm.Graph(figure=px.scatter(iris, x="sepal_length", y="petal_width", color="species"))
species = vm.Filter(column="species", selector=vm.RadioItems())
pages = [
    vm.Page(title="Flowers", components=[chart], controls=[species]),
    vm.Page(title="Notes", components=[vm.Card(text="A second page")]),
]
Vizro(plugins=[Weft(link_store=False)]).build(vm.Dashboard(pages=pages)).run()
