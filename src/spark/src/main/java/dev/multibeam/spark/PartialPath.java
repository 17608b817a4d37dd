package dev.multibeam.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import org.jspecify.annotations.Nullable;

/** A path that is known by its text, is always normal, and refuses whatever a subclass does not add. */
abstract class PartialPath implements Path {
    @Override
    public final Path normalize() {
        return this;
    }

    @Override
    public final int compareTo(Path other) {
        return toString().compareTo(other.toString());
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof PartialPath && toString().equals(other.toString());
    }

    @Override
    public final int hashCode() {
        return toString().hashCode();
    }

    @Override
    public abstract String toString();

    private UnsupportedOperationException refused() {
        return new UnsupportedOperationException(toString());
    }

    @Override
    public @Nullable Path getRoot() {
        throw refused();
    }

    @Override
    public @Nullable Path getFileName() {
        throw refused();
    }

    @Override
    public @Nullable Path getParent() {
        throw refused();
    }

    @Override
    public int getNameCount() {
        throw refused();
    }

    @Override
    public Path getName(int index) {
        throw refused();
    }

    @Override
    public Path subpath(int from, int to) {
        throw refused();
    }

    @Override
    public boolean startsWith(Path other) {
        throw refused();
    }

    @Override
    public boolean endsWith(Path other) {
        throw refused();
    }

    @Override
    public Path resolve(Path other) {
        throw refused();
    }

    @Override
    public Path relativize(Path other) {
        throw refused();
    }

    @Override
    public URI toUri() {
        throw refused();
    }

    @Override
    public Path toAbsolutePath() {
        throw refused();
    }

    @Override
    public Path toRealPath(LinkOption... options) throws IOException {
        throw refused();
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        throw refused();
    }
}
