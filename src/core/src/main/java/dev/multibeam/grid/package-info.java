/** Grids a survey into a sparse pyramid of tiles, each computed when first asked for and kept in the cache. */
@NullMarked
package dev.multibeam.grid;

import org.jspecify.annotations.NullMarked;
