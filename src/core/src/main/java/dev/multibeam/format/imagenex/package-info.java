/** Imagenex DeltaT shots: profile points ({@code .83P}), beams ({@code .83B}) and raw recordings ({@code .837}). */
@NullMarked
package dev.multibeam.format.imagenex;

import org.jspecify.annotations.NullMarked;
