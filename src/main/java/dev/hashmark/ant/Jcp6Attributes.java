package dev.hashmark.ant;

import static java.util.Objects.requireNonNull;

import dev.hashmark.settings.Flag;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import java.io.File;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.tools.ant.Task;

/** The attributes and elements that only JCP 6's {@code preprocess} task has. */
public abstract class Jcp6Attributes extends Task {
  private final Map<Setting, List<String>> values = new EnumMap<>(Setting.class);
  private final Items globals = new Items();
  private final Items configFiles = new Items();
  private boolean used;

  Jcp6Attributes() {}

  public void setSource(String folders) {
    put(Setting.SOURCES, Flag.split(folders, ";"));
  }

  public void setDestination(File folder) {
    put(Setting.TARGET, folder);
  }

  public void setProcessing(String extensions) {
    put(Setting.EXTENSIONS, requireNonNull(Flag.lowerCaseWords(extensions)));
  }

  public void setExcluded(String extensions) {
    put(Setting.EXCLUDE_EXTENSIONS, requireNonNull(Flag.lowerCaseWords(extensions)));
  }

  public void setExcludedFolders(String patterns) {
    put(Setting.EXCLUDE_FOLDERS, Flag.split(patterns, File.pathSeparator + ";"));
  }

  public void setInCharset(String name) {
    put(Setting.SOURCE_ENCODING, name);
  }

  public void setOutCharset(String name) {
    put(Setting.TARGET_ENCODING, name);
  }

  public void setRemoveComments(boolean on) {
    put(Setting.KEEP_COMMENTS, !on);
  }

  public void setCareForLastNextLine(boolean on) {
    put(Setting.CARE_FOR_LAST_EOL, on);
  }

  public void setAllowWhitespace(boolean on) {
    put(Setting.ALLOW_WHITESPACES, on);
  }

  public void setPreserveIndent(boolean on) {
    put(Setting.PRESERVE_INDENTS, on);
  }

  public void setClear(boolean on) {
    put(Setting.CLEAR_TARGET, on);
  }

  public void setCompareDestination(boolean on) {
    put(Setting.DONT_OVERWRITE_SAME_CONTENT, on);
  }

  /** JCP 6 spelt it so. */
  public void setCompareDestiation(boolean on) {
    setCompareDestination(on);
  }

  public void setCopyFileAttributes(boolean on) {
    put(Setting.KEEP_ATTRIBUTES, on);
  }

  public void setDisableOut(boolean on) {
    put(Setting.DRY_RUN, on);
  }

  public Item createGlobal() {
    used = true;
    return globals.create();
  }

  public Item createCfgFile() {
    used = true;
    return configFiles.create();
  }

  final boolean usesOldNames() {
    return used;
  }

  final Settings oldSettings(Settings empty) {
    return globals
        .define(empty.withAll(values), getProject())
        .readingAll(configFiles.texts(getProject()));
  }

  private void put(Setting setting, Object value) {
    put(setting, List.of(value.toString()));
  }

  private void put(Setting setting, List<String> list) {
    used = true;
    values.put(setting, list);
  }
}
