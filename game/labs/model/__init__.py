"""The labs' models: what each experiment does and measures, without pygame."""
