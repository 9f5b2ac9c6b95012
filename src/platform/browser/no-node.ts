// Stands for the modules of Node that commander and sax import. We never make them start a program or open a stream, but
// commander looks at these to lay out its help.
export const env = {};
export const stdout = {};
export const stderr = {};
