package dev.hashmark.check;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;

/**
 * How to compile a variant.
 *
 * @param otherRoots folders of Java sources that are not preprocessed
 * @param processorPath where annotation processors are; if empty, the class path
 * @param level the options that set the Java level for a variant that names none
 * @param excluded Ant patterns of files that are not compiled
 * @param encoding that of the sources that are not preprocessed
 */
public record Compilation(
    List<Path> otherRoots,
    List<Path> classPath,
    List<Path> processorPath,
    List<String> level,
    List<String> options,
    List<String> excluded,
    Charset encoding) {}
