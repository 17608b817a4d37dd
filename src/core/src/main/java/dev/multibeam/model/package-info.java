/**
 * What a sonar file says, in one set of units and signs.
 *
 * <ul>
 *   <li>Times are microseconds since 1970-01-01 UTC; durations are seconds unless named otherwise.
 *   <li>Lengths are metres. The vessel frame is forward, starboard, down.
 *   <li>Angles are radians: roll is positive port up, pitch bow up, heading clockwise from true north.
 *   <li>Heave and tide are positive up; depth is positive down.
 *   <li>Longitude and latitude are degrees. NaN means unknown.
 * </ul>
 */
@NullMarked
package dev.multibeam.model;

import org.jspecify.annotations.NullMarked;
