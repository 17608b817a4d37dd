package dev.multibeam.spark;

import dev.multibeam.model.InputException;
import dev.multibeam.survey.settings.SettingLayers;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;

/** Makes one survey of the paths and patterns that a user gave. */
final class Sources {
    private Sources() {}

    /** One path is the survey. Several are part of the survey in the innermost folder that holds them all. */
    static Path of(List<String> given, Configuration configuration, URI workingFolder) throws IOException {
        HadoopFiles everything = new HadoopFiles(configuration, workingFolder, entry -> true);
        List<HadoopPath> paths = new ArrayList<>();
        for (String text : given) {
            paths.addAll(expand(everything.getPath(text)));
        }
        if (paths.size() == 1) {
            return paths.get(0);
        }
        HadoopPath folder = paths.get(0);
        Set<String> chosen = new HashSet<>();
        Set<String> onTheWay = new HashSet<>();
        for (HadoopPath path : paths) {
            while (!path.startsWith(folder) || !Files.isDirectory(folder)) {
                folder = folder.getParent();
                if (folder == null) {
                    throw new InputException(paths.get(0) + " and " + path + " are on different file systems");
                }
            }
            chosen.add(path.toUri().getPath());
            for (HadoopPath above = path; above != null; above = above.getParent()) {
                onTheWay.add(above.toUri().getPath());
            }
        }
        return new HadoopFiles(
                        configuration, workingFolder, entry -> onTheWay.contains(entry) || isWanted(entry, chosen))
                .path(folder.toUri());
    }

    private static boolean isWanted(String entry, Set<String> chosen) {
        for (int slash = entry.indexOf('/', 1); slash > 0; slash = entry.indexOf('/', slash + 1)) {
            if (chosen.contains(entry.substring(0, slash))) {
                return true;
            }
        }
        return entry.substring(entry.lastIndexOf('/') + 1).equalsIgnoreCase(SettingLayers.FILE_NAME);
    }

    /** A file whose name looks like a pattern is taken as it is. */
    private static List<HadoopPath> expand(HadoopPath pattern) throws IOException {
        List<HadoopPath> matches = new ArrayList<>();
        try {
            if (pattern.local().isEmpty()) {
                // Files.exists would hide why a file system cannot be reached.
                pattern.system().exists(pattern.hadoop());
            }
        } catch (IOException e) {
            throw new InputException(pattern + ": " + InputException.describe(e), e);
        }
        if (Files.exists(pattern)) {
            matches.add(pattern);
        } else {
            FileStatus[] found = pattern.system().globStatus(pattern.hadoop());
            for (FileStatus status : found == null ? new FileStatus[0] : found) {
                matches.add(pattern.getFileSystem().path(status.getPath().toUri()));
            }
        }
        if (matches.isEmpty()) {
            throw new InputException(pattern + ": no such file or folder");
        }
        List<HadoopPath> real = new ArrayList<>();
        for (HadoopPath match : matches) {
            // The survey's folder is listed by its real path; a link that is a file keeps its own name.
            real.add(
                    Files.isDirectory(match)
                            ? match.toRealPath()
                            : match.resolveSibling("")
                                    .toRealPath()
                                    .child(match.hadoop().getName(), null));
        }
        return real;
    }
}
