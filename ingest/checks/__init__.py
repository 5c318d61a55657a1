"""Reconciles a report's claims, checks them against each other, and says which are in doubt."""
