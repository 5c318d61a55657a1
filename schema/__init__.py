"""What is stored: tables, opening and writing a database, versions, exports."""
