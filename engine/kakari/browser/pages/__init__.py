"""The pages of the browser. Their functions give the contexts of the templates."""
