/** Pictures of the water column: one ping's fan, and a line's echogram. */
@NullMarked
package dev.multibeam.app.watercolumn;

import org.jspecify.annotations.NullMarked;
