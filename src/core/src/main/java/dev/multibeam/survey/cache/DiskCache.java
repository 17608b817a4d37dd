package dev.multibeam.survey.cache;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One file per entry, as {@link Codec#pack} lays it out. A file is
 * written under a temporary name and renamed, so other processes see it whole or not at all. Thread-safe.
 */
final class DiskCache implements Store {
    private static final String FOLDER_PREFIX = "multibeam-v";

    /** The name of this build's folder. Every release knows a name of this form for a cache's. */
    static final String FOLDER = FOLDER_PREFIX + Build.ID;

    /** Milliseconds without use after which another build's entry is deleted, even if there is room. */
    private static final long OTHER_BUILDS_KEPT = TimeUnit.DAYS.toMillis(30);

    private static final int TRANSFER = 1 << 18;
    /** An entry's date marks its last use, to this precision in milliseconds. */
    private static final long TOUCH_INTERVAL = 600_000;

    private final Path root;
    private final Path folder;
    private final long limit;
    /** Bytes that may still be written before the folder is measured again. */
    private long allowance;
    /** Bytes of the entries that other threads are writing, which a listing of the folder may miss. */
    private long beingWritten;

    private record Stored(Path file, long size, FileTime used) {}

    DiskCache(Path root, long limit) {
        this.root = root;
        this.folder = root.resolve(FOLDER);
        this.limit = limit;
    }

    static boolean isOwnFolder(String name) {
        return name.startsWith(FOLDER_PREFIX)
                && name.substring(FOLDER_PREFIX.length()).matches("\\d+");
    }

    @Override
    public long room() {
        return limit;
    }

    @Override
    public <T> @Nullable T read(String name, Codec<T> codec) {
        Path file = folder.resolve(name);
        // Far quicker than the exception, and a new survey misses every entry.
        if (!file.toFile().exists()) {
            return null;
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            long size = channel.size();
            if (size > Runtime.getRuntime().maxMemory() / 2 || size >= Integer.MAX_VALUE) {
                return null;
            }
            ByteBuffer bytes = ByteBuffer.allocate((int) size);
            while (bytes.position() < size) {
                // In pieces, because the JDK keeps a native buffer of each transfer's size for the thread's life.
                if (channel.read(bytes.limit((int) Math.min(size, (long) bytes.position() + TRANSFER))) < 0) {
                    return null;
                }
            }
            touch(file);
            return codec.unpack(name, bytes.array());
        } catch (IOException e) {
            return null;
        }
    }

    private static void touch(Path file) {
        File entry = file.toFile();
        long now = System.currentTimeMillis();
        if (now - entry.lastModified() > TOUCH_INTERVAL) {
            // A read-only cache refuses, and is still good for reading.
            entry.setLastModified(now);
        }
    }

    /** Returns false for an entry that is too large for the folder's limit. */
    @Override
    public <T> boolean write(String name, Codec<T> codec, T value) throws IOException {
        ByteBuffer bytes = codec.packed(name, value);
        int size = bytes.limit();
        if (size > limit / 4) {
            return false;
        }
        reserve(size);
        try {
            writeWhole(name, bytes);
            return true;
        } finally {
            written(size);
        }
    }

    private void writeWhole(String name, ByteBuffer bytes) throws IOException {
        int size = bytes.limit();
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path temporary = folder.resolve(
                name + "." + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try {
            try (FileChannel channel =
                    FileChannel.open(temporary, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW)) {
                while (bytes.position() < size) {
                    channel.write(bytes.limit(Math.min(size, bytes.position() + TRANSFER)));
                }
            }
            Files.move(temporary, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.deleteIfExists(temporary);
            throw e;
        }
    }

    private synchronized void written(long size) {
        beingWritten -= size;
    }

    /** Makes room by deleting the entries used longest ago, of any build. */
    private synchronized void reserve(long size) {
        beingWritten += size;
        allowance -= size;
        if (allowance >= 0) {
            return;
        }
        List<Stored> stored = list();
        long expired = System.currentTimeMillis() - OTHER_BUILDS_KEPT;
        stored.removeIf(entry -> !entry.file().startsWith(folder)
                && entry.used().toMillis() < expired
                && entry.file().toFile().delete());
        long total = beingWritten;
        for (Stored entry : stored) {
            total += entry.size();
        }
        if (total > limit - limit / 8) {
            stored.sort(Comparator.comparing(Stored::used));
            for (int i = 0; i < stored.size() && total > limit - limit / 4; i++) {
                total -= stored.get(i).file().toFile().delete() ? stored.get(i).size() : 0;
            }
        }
        // Other processes write here too, so look again well before our own writes alone would fill it.
        allowance = Math.min(limit / 8, limit - total);
    }

    private List<Stored> list() {
        List<Stored> stored = new ArrayList<>();
        File[] builds = root.toFile().listFiles();
        for (File build : builds == null ? new File[0] : builds) {
            File[] files =
                    isOwnFolder(build.getName()) && !Files.isSymbolicLink(build.toPath()) ? build.listFiles() : null;
            if (files != null && files.length == 0 && !build.getName().equals(FOLDER)) {
                build.delete();
            }
            for (File file : files == null ? new File[0] : files) {
                stored.add(new Stored(file.toPath(), file.length(), FileTime.fromMillis(file.lastModified())));
            }
        }
        return stored;
    }
}
