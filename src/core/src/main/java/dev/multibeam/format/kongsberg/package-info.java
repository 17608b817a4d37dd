/** Kongsberg EM series datagrams: {@code .all} and {@code .wcd} files. */
@NullMarked
package dev.multibeam.format.kongsberg;

import org.jspecify.annotations.NullMarked;
