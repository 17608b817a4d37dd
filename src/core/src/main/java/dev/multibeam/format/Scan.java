package dev.multibeam.format;

import dev.multibeam.model.Motion;

/** What a first pass over a file yields. The motion stands apart because it is large and often not needed. */
public record Scan(Catalog catalog, Motion motion) {}
