package dev.hashmark.render;

/** One file's worth of text. {@code mark} is the byte order mark to put before it, or "". */
public record Output(OutputPath path, String mark, MappedText text) {}
