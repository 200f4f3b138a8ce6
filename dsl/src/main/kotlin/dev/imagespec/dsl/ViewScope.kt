package dev.imagespec.dsl

import dev.imagespec.ComponentSwizzle
import dev.imagespec.Format
import dev.imagespec.ImageAspect
import dev.imagespec.ImagePlan
import dev.imagespec.ImageUsage
import dev.imagespec.ImageViewType
import dev.imagespec.ViewPlan

/** Builds a view from a block, as in `plan.view { type = TYPE_2D; layers = cascade..cascade }`. */
public fun ImagePlan.view(build: ViewScope.() -> Unit): ViewPlan =
    ViewScope(view()).apply(build).build()

/**
 * The receiver of the block of [view]. Each member does the same as the method of [ViewPlan] with
 * the same name. A property that stays null keeps its default.
 */
@ImageQueryDsl
public class ViewScope internal constructor(private var view: ViewPlan) {
  public var type: ImageViewType? = null
  public var format: Format? = null
  public var levels: IntRange? = null
  public var layers: IntRange? = null
  public var conversion: Long? = null

  public fun aspects(vararg aspects: ImageAspect): Unit = aspects(aspects.asList())

  public fun aspects(aspects: Collection<ImageAspect>) {
    view = view.aspects(aspects)
  }

  public fun usage(vararg usage: ImageUsage): Unit = usage(usage.asList())

  public fun usage(usage: Collection<ImageUsage>) {
    view = view.usage(usage)
  }

  public fun swizzle(
      r: ComponentSwizzle,
      g: ComponentSwizzle,
      b: ComponentSwizzle,
      a: ComponentSwizzle,
  ) {
    view = view.swizzle(r, g, b, a)
  }

  internal fun build(): ViewPlan {
    var built = view
    type?.let { built = built.type(it) }
    format?.let { built = built.format(it) }
    levels?.let { built = built.levels(it.first, size(it)) }
    layers?.let { built = built.layers(it.first, size(it)) }
    conversion?.let { built = built.conversion(it) }
    return built
  }

  /**
   * Counts a range. One that runs backwards gives 0, because a negative count could be mistaken for
   * [ViewPlan.REMAINING].
   */
  private fun size(range: IntRange): Int = if (range.isEmpty()) 0 else range.last - range.first + 1
}
