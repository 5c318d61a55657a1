"""The railroads on whose line it happened, and those that only had a train in it."""
