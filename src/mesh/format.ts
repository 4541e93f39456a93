// The numbers that describe a chunk's bytes. This file is also compiled by AssemblyScript.

/** Cells along a chunk's side. */
export const CHUNK_SIDE = 16;
/** A window is a chunk's cells and one ring around them, row by row from the south, two words each. */
export const WINDOW_SIDE = CHUNK_SIDE + 2;
/** Set in the form word of a window's cell that is off the map; its other bits are 0. */
export const ABSENT_BIT = 1 << 31;

/** Lattice steps per column and per row, which puts the tutorial's points on or next to whole numbers. */
export const CELL_STEPS = 1200;
/** Lattice steps per world unit of height. */
export const HEIGHT_STEPS = 64;
/** The stored perturbation that stands for PERTURB_STRENGTH. */
export const PERTURB_STEPS = 127;

/** Unperturbed x and z from the centre of the chunk's first cell, and y (i16 each); then x's and z's perturbation (i8 each). */
export const VERTEX_BYTES = 8;
/** u, v, and the estuaries' second u and v (i8 each), in a stream beside the vertices. */
export const UV_BYTES = 4;
/** The stored texture coordinate that stands for 1. */
export const UV_STEPS = 20;

/**
 * A vertex, and then four bytes: level, variant, and two of aim.
 * A bridge, tower or battlement aims along a span, whose x and z they are (i8 each); for the others they are a heading (u16).
 * A battlement's variant is how much its span rises (i8).
 */
export const FEATURE_BYTES = 12;
/** Stored steps per world unit of a span or its rise. */
export const SPAN_STEPS = 8;
