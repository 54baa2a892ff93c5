"""tsunami.gov's JSON, and its list of bulletins."""
