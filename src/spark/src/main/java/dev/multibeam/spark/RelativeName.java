package dev.multibeam.spark;

/** A part of a {@link HadoopPath}, good for its text alone. */
final class RelativeName extends PartialPath {
    private final HadoopFiles files;
    private final String name;

    RelativeName(HadoopFiles files, String name) {
        this.files = files;
        this.name = name;
    }

    @Override
    public HadoopFiles getFileSystem() {
        return files;
    }

    @Override
    public boolean isAbsolute() {
        return false;
    }

    @Override
    public String toString() {
        return name;
    }
}
