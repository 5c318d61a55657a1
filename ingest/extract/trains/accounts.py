from .train import SERVICE, ListedCar  # noqa: F401  # TRANSITION
