"""Reconciles a report's claims, and checks them against each other."""
