package dev.multibeam.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalFileSystem;

/**
 * All of Hadoop's file systems as one of {@code java.nio}, so that core lists folders and reads settings, tides and
 * profiles on a cluster with the code that it uses on a disk. It does no more than core needs. Thread-safe.
 */
final class HadoopFiles extends FileSystem {
    private static final Pattern HAS_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/.*", Pattern.DOTALL);

    private final Configuration configuration;
    private final HadoopProvider provider = new HadoopProvider();
    private final URI workingFolder;
    private final Predicate<String> listed;

    /**
     * Reaches files as a configuration says.
     *
     * @param workingFolder the driver's, so that a relative path means the same on every machine
     * @param listed tells by its URI's path whether an entry shows in its folder
     */
    HadoopFiles(Configuration configuration, URI workingFolder, Predicate<String> listed) {
        this.configuration = configuration;
        this.workingFolder = workingFolder;
        this.listed = listed;
    }

    /** Without Hadoop's checksum files, which would be written beside local files and slow their reading. */
    org.apache.hadoop.fs.FileSystem of(org.apache.hadoop.fs.Path path) throws IOException {
        org.apache.hadoop.fs.FileSystem system = path.getFileSystem(configuration);
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    boolean lists(HadoopPath entry) {
        return listed.test(entry.toUri().getPath());
    }

    static boolean hasScheme(String path) {
        return HAS_SCHEME.matcher(path).matches();
    }

    HadoopPath path(URI uri) {
        return new HadoopPath(this, new org.apache.hadoop.fs.Path(uri), null);
    }

    /** Always absolute. A path without a scheme is on the default file system, as elsewhere in Spark. */
    @Override
    public HadoopPath getPath(String first, String... more) {
        HadoopPath path = path(workingFolder).resolve(first);
        for (String name : more) {
            path = path.resolve(name);
        }
        return path;
    }

    @Override
    public HadoopProvider provider() {
        return provider;
    }

    @Override
    public void close() {}

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public boolean isReadOnly() {
        return false;
    }

    @Override
    public String getSeparator() {
        return "/";
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of();
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return List.of();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return Set.of("basic");
    }

    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        throw new UnsupportedOperationException();
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        throw new UnsupportedOperationException();
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException();
    }
}
