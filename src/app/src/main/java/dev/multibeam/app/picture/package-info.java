/** Turns grids into pictures. Needs no display and no fonts. */
@NullMarked
package dev.multibeam.app.picture;

import org.jspecify.annotations.NullMarked;
