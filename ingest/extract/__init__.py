"""One module for each family of facts. Each yields claims, and decides nothing."""
