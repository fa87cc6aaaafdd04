"""The experiments of Marchand and Damper (2007), run again and set beside the published figures."""
