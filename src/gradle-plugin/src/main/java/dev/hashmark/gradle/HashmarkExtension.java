package dev.hashmark.gradle;

import org.gradle.api.Action;
import org.gradle.api.NamedDomainObjectContainer;

/** The block {@code hashmark { }}. */
public abstract class HashmarkExtension implements HashmarkSettings {
  /** The first that is declared is the default. */
  public abstract NamedDomainObjectContainer<VariantSpec> getVariants();

  public void variants(Action<? super NamedDomainObjectContainer<VariantSpec>> action) {
    action.execute(getVariants());
  }
}
