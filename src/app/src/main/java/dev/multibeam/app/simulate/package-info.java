/**
 * Surveys of an invented seabed, written as the sonars write them.
 *
 * <p>Nothing here uses the decoders or the georeferencing, so reading a simulated survey back checks them. Places are
 * metres east and north of the site's centre; angles are radians, with roll positive port up and pitch bow up.
 */
@NullMarked
package dev.multibeam.app.simulate;

import org.jspecify.annotations.NullMarked;
