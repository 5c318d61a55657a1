"""The tables. Each column is described once, here, for the dictionary, the site and exports."""

from sqlmodel import SQLModel

from . import causes, line, reports, review, sources, trains

MODELS: dict[str, type[SQLModel]] = {
    str(model.__tablename__): model
    for module in (reports, trains, line, causes, review, sources)
    for model in vars(module).values()
    if isinstance(model, type) and hasattr(model, "__table__")
}
"""Every table's model by table name, in the order that the documentation lists them."""
