package dev.imagespec.dsl

import dev.imagespec.ComponentSwizzle
import dev.imagespec.Format
import dev.imagespec.ImageType
import dev.imagespec.ImageViewType
import dev.imagespec.texture.Texture
import dev.imagespec.texture.TextureCheck
import java.nio.file.Path

/** [Texture.format] as a property. */
public val Texture.format: Format
  get() = format()

/** [Texture.formats] as a property. */
public val Texture.formats: List<Format>
  get() = formats()

/** [Texture.type] as a property. */
public val Texture.type: ImageType
  get() = type()

/** [Texture.width] as a property. */
public val Texture.width: Int
  get() = width()

/** [Texture.height] as a property. */
public val Texture.height: Int
  get() = height()

/** [Texture.depth] as a property. */
public val Texture.depth: Int
  get() = depth()

/** [Texture.mipLevels] as a property. */
public val Texture.mipLevels: Int
  get() = mipLevels()

/** [Texture.arrayLayers] as a property. */
public val Texture.arrayLayers: Int
  get() = arrayLayers()

/** [Texture.viewType] as a property. */
public val Texture.viewType: ImageViewType
  get() = viewType()

/** [Texture.swizzle] as a property. */
public val Texture.swizzle: List<ComponentSwizzle>
  get() = swizzle()

/** [Texture.stagingSize] as a property. */
public val Texture.stagingSize: Long
  get() = stagingSize()

/** [Texture.transcode] as a property, which is null if the file needs no transcoding. */
public val Texture.transcode: String?
  get() = transcode().orElse(null)

/** [TextureCheck.files] as a property. */
public val TextureCheck.files: List<TextureCheck.CheckedFile>
  get() = files()

/** [TextureCheck.errors] as a property. */
public val TextureCheck.errors: Map<Path, String>
  get() = errors()

/** [TextureCheck.passedOver] as a property. */
public val TextureCheck.passedOver: Int
  get() = passedOver()
