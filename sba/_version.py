"""The release number, which the build and every signature read."""

VERSION = "0.2.0"
