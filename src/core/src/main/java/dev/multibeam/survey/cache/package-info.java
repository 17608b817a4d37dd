/**
 * Keeps what is costly to compute, in memory and in the cache folder. An entry's key names everything it was made
 * from, so an entry is never updated: a changed input has another key, and what is no longer asked for ages out.
 */
@NullMarked
package dev.multibeam.survey.cache;

import org.jspecify.annotations.NullMarked;
