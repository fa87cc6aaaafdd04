# Only compiled code uses this module: see _context.pxd.
