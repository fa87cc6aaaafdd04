"""The builder of the bundled English."""
