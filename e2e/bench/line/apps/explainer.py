"""explainerdashboard's Titanic dashboard."""

from explainerdashboard import ClassifierExplainer, ExplainerDashboard
from explainerdashboard.datasets import titanic_names, titanic_survive
from sklearn.ensemble import RandomForestClassifier

x_train, y_train, x_test, y_test = titanic_survive()
model = RandomForestClassifier(n_estimators=10, max_depth=4, random_state=0).fit(x_train, y_train)
explainer = ClassifierExplainer(
    model, x_test, y_test, cats=["Sex", "Deck", "Embarked"], idxs=titanic_names()[1]
)
app = ExplainerDashboard(explainer, shap_interaction=False, decision_trees=False).app
