package dev.hashmark.settings;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.render.Extensions;
import dev.hashmark.spi.Extension;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;

/**
 * Finds the extensions of a run: those given, those named by class, and those listed as services.
 */
final class ExtensionLoader {
  /** JCP's one built-in extension, which poms name. */
  private static final String JCP_LOGGER =
      "com.igormaznitsa.jcp.extension.LogPreprocessorExtension";

  private ExtensionLoader() {}

  static Extensions load(Host host, List<String> classNames) {
    List<Extension> all = new ArrayList<>(host.extensions());
    for (String name : new LinkedHashSet<>(classNames)) {
      all.add(name.equals(JCP_LOGGER) ? new LoggingExtension() : create(name, host.loader()));
    }
    Set<Class<?>> taken = new HashSet<>();
    for (Extension extension : all) {
      taken.add(extension.getClass());
    }
    try {
      if (!Boolean.getBoolean("jcp.preprocessor.disable.search.services")) {
        for (Extension service : ServiceLoader.load(Extension.class, host.loader())) {
          if (taken.add(service.getClass())) {
            all.add(service);
          }
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new Problem("cannot load an extension: " + e.getMessage());
    }
    return new Extensions(all);
  }

  private static Extension create(String name, ClassLoader loader) {
    String failed = "cannot load the extension " + Problem.quote(name) + ": ";
    String port =
        "it must implement an interface of dev.hashmark.spi; one written for JCP must be ported";
    try {
      return Class.forName(name, true, loader)
          .asSubclass(Extension.class)
          .getConstructor()
          .newInstance();
    } catch (ClassNotFoundException e) {
      throw new Problem(
          failed + "there is no such class",
          "put it on the class path, or among the plugin's dependencies");
    } catch (ClassCastException e) {
      throw new Problem(failed + "it is not an extension", port);
    } catch (InvocationTargetException e) {
      throw new Problem(failed + e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new Problem(
          failed + "it must be public, with a public constructor that takes no arguments");
    } catch (LinkageError e) {
      throw new Problem(failed + e, port);
    }
  }
}
