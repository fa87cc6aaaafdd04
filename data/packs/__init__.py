"""The language packs. Each folder is a distribution, with the recipe that makes its data."""
