/** The fast method's thresholds. None is a user's to tune. */

/**
 * C in Δt = C·r/α for each degree, with r the inradius and α the mean of |u·n| + √(gh) round the
 * cell. The least values found unstable, on right triangles, are 1.0, 0.84 and 0.33.
 */
export const COURANT = [0.95, 0.8, 0.3];

/** A cell is small if its inradius is under this share of that which half of the mesh's area exceeds. */
export const SMALL_SHARE = 0.5;

/** A step of one stage may be this much longer: C is 0.9, and 0.96 was found unstable. */
export const SINGLE_STRETCH = 1.125;

/** In a one-stage step, a small cell's slopes change by this share of their rates. */
export const SLOPE_PACE = 0.4;

/** A sheet is in balance with friction if that takes this share of its speed in a step. */
export const SHEET_FRICTION = 0.05;

/** A small cell whose sheet could break into roll waves has this many times the inertia and the steps. */
export const ROLLING = { inertia: 6, steps: 1.6 };

/** The share of what its trend missed that a cell adds to the next one. */
export const DRIFT_SHARE = 0.1;

/** A trend takes at most this share of the depth at the shallowest vertex in one step. */
export const TREND_DRAIN = 0.8;

/** Water shallower than this, in metres, keeps its volume but does not move. */
export const FILM_DEPTH = 1e-6;

/** A cell keeps only its means where its depth falls below this share of its mean depth. */
export const SHORE_SHARE = 0.05;

/**
 * Eddy viscosity along the flow exceeds that across it by at most this share of r·(|u| + √(gh)).
 * More would stand for eddies that the mesh resolves, and would shorten the step.
 */
export const MIXING_OF_CELL = 0.25;

/** Levels closer than this, in metres, count as equal, so that round-off tilts no pond. */
export const LEVEL_TOLERANCE = 1e-9;

/**
 * A pond tilts only to water that lies lower by this share of its mean depth. Tilting lifts water up
 * the bank for nothing, and a deep pond that tilted to every ripple would pump a sloshing.
 */
export const FALL_OF_DEPTH = 1;

/** A surface leans over its cell by at most this many times the fall to its lowest neighbour. */
export const LEAN_OF_FALL = 4;

/** Beyond this many times the lean of its own surface, the water round a cell falls away. */
export const LEAN_REACH = 2;

/** The share of its water that a cell may lose in one step. The rest is a margin for round-off. */
export const DRAIN_SHARE = [0.97, 0.97, 0.8];

/** A mean depth that is negative by less than this, in metres, is round-off and becomes zero. */
export const ROUND_OFF_DEPTH = 1e-15;

/** The share of a pond's volume that the damping of velocity jumps may exchange in one step. */
export const POND_EXCHANGE = 0.5;

/** Waves may exchange this many times as much, which is half of what is stable. */
export const POND_OPENING = 4;

/** The share of its water that a narrowed pond may lose in a step of one stage. More would slop to and fro. */
export const POND_DRAIN = 0.5;

/** The share of the damping of the velocity along a shoreline cell's edges that is taken away. */
export const SLIP = 0.95;

/** An edge is an overfall where its sides draw apart at this share of α, and wholly so at twice that. */
export const OVERFALL = 0.2;

/** An edge is a ridge where the ground falls away on both sides by at least this slope. */
export const RIDGE_SLOPE = 0.02;

/** The velocity in a wet cell departs from its mean by at most this share of the wave speed. */
export const VELOCITY_SPREAD = 0.5;

/**
 * Every cell steps as if waves crossed it at no less than this share of the fastest flow anywhere.
 * A front then covers little more than a cell in any step of that cell, however coarse its class.
 */
export const FRONT_SHARE = 1 / 3;

/** A cell steps as if it were at most this many times the size of its smallest neighbour. */
export const SIZE_GRADING = 4;

/** A finer neighbour's rate of change is carried on for at most this many of its steps. */
export const EXTRAPOLATION = 2;

/** A cell is rough where the level jumps at an edge by this share of the depth, if it is squeezed. */
export const BORE_JUMP = 5e-4;

/** A bore is on the move where the mean depth changes in a stage by this share of the jump. */
export const BORE_MOTION = 0.05;

/** A cell is squeezed where the divergence is at least this share of the velocity's whole gradient. */
export const COMPRESSION = 0.3;

/** A cell that is not squeezed is rough only at a jump of this share of the depth. */
export const LARGE_JUMP = 0.02;

/** The level may also jump by this share of its range within the cell. */
export const RESOLVED_JUMP = 0.05;

/** The indicator's tolerance, as a share of the cell's depth. */
export const TROUBLE_OF_DEPTH = 1e-3;

/** And as a share of the differences in level to its neighbours, which is added to it. */
export const TROUBLE_OF_RELIEF = 0.02;

/**
 * A wave's amplitude at a vertex may be this many times that in a neighbour across an edge. It is
 * the least that leaves every linear function alone on a regular mesh.
 */
export const WAVE_ALLOWANCE = 2;

/** The limiter cuts the discharge by at most this many times the cut in depth times the wave speed. */
export const DISCHARGE_CUT = 2;

/** The level at a vertex may go this share of the way to the farthest mean round that vertex. */
export const VERTEX_SHARE = 0.8;

/** A cell steps for at least this share of its neighbours' wave speeds, as a dry one must. */
export const NEIGHBOUR_SHARE = 0.6;

/** The share of a cell's water that a culvert, a pump or a sink may draw in one step. */
export const DRAW_SHARE = 0.5;

/** A culvert's mouth counts as at least this wet, so that water can begin to enter a dry one. */
export const LEAST_WET_SHARE = 0.05;

/** The steps over which a culvert's recent flow is averaged. With fewer, two tanks would ring. */
export const CULVERT_MEMORY = 4;

/** The share by which a withdrawal may fall short without a warning. */
export const SHORTFALL = 1e-3;

/** In water shallower than this, in metres, the wind's stress fades in proportion. */
export const WIND_DEPTH = 0.1;

/** The shock limiter acts in full from this share of the stable step. */
export const FULL_LIMITER_STEP = 0.5;

/** Rain, a source or the wind may vary by this share of its greatest value within one cycle. */
export const CYCLE_VARIATION = 0.05;

/** No standing jump is looked for where the Froude number stays under this. */
export const JUMP_FROUDE = 0.9;
