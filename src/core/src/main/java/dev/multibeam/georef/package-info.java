/** Places pings on the Earth: navigation, beam geometry, ray tracing, tide and map projections. */
@NullMarked
package dev.multibeam.georef;

import org.jspecify.annotations.NullMarked;
