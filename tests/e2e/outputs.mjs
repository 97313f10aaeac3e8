// Outputs that several specs paste.

/** A lock in its own words, with a wrong clock. So neither the words nor the clocks tell what each line does. */
export const UNCLEAR = `Starting three nodes
Press Ctrl+C to stop
Node 1 (time 1) is after the printer
Node 2 (time 2) notes that Node 1 wants it
Node 2 (time 3) gives way to Node 1
Node 3 (time 2) notes that Node 1 wants it
Node 3 (time 3) gives way to Node 1
Node 1 (time 4) has the blessing of Node 2
Node 1 (time 5) has the blessing of Node 3
Node 1 (time 6) prints
Node 2 (time 4) is after the printer
Node 1 (time 7) notes that Node 2 wants it
Node 3 (time 5) notes that Node 2 wants it
Node 3 (time 6) gives way to Node 2
Node 1 (time 8) gives way to Node 2
Node 2 (time 7) has the blessing of Node 3
Node 2 (time 8) has the blessing of Node 1
Node 2 (time 10) prints
`;
