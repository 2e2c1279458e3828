package dev.hashmark.check;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/**
 * How the command line's {@code check} compiles a variant.
 *
 * @param processorPath where annotation processors are; if empty, the class path
 * @param encoding that of the sources that processors write
 */
public record Compilation(
    List<Path> classPath, List<Path> processorPath, List<String> options, Charset encoding) {}
