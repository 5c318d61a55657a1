"""One module for each page. A page reads the database and names its template and context."""
