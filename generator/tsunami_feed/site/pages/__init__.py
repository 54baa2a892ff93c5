"""The HTML pages: what each template is given."""
