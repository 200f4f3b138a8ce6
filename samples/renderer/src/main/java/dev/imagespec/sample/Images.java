package dev.imagespec.sample;

import static dev.imagespec.Format.B8G8R8A8_SRGB;
import static dev.imagespec.Format.B8G8R8A8_UNORM;
import static dev.imagespec.Format.D16_UNORM;
import static dev.imagespec.Format.D16_UNORM_S8_UINT;
import static dev.imagespec.Format.D24_UNORM_S8_UINT;
import static dev.imagespec.Format.D32_SFLOAT;
import static dev.imagespec.Format.D32_SFLOAT_S8_UINT;
import static dev.imagespec.Format.R16G16B16A16_SFLOAT;
import static dev.imagespec.Format.R16_UNORM;
import static dev.imagespec.Format.R32G32B32A32_SFLOAT;
import static dev.imagespec.Format.R8G8B8A8_SNORM;
import static dev.imagespec.Format.R8G8B8A8_SRGB;
import static dev.imagespec.Format.R8G8B8A8_UNORM;
import static dev.imagespec.Format.R8_UNORM;
import static dev.imagespec.ImageUsage.COLOR_ATTACHMENT;
import static dev.imagespec.ImageUsage.DEPTH_STENCIL_ATTACHMENT;
import static dev.imagespec.ImageUsage.SAMPLED;
import static dev.imagespec.ImageUsage.STORAGE;
import static dev.imagespec.ImageUsage.TRANSFER_DST;
import static dev.imagespec.ImageUsage.TRANSFER_SRC;
import static dev.imagespec.ImageUsage.TRANSIENT_ATTACHMENT;

import dev.imagespec.FormatChoice;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImageSet;
import dev.imagespec.ImageSpec;
import dev.imagespec.ImageType;
import dev.imagespec.ImageViewType;
import dev.imagespec.SwapchainSpec;

// Every image of the renderer. The build proves each on gpuinfo-pc, which pom.xml names.

/** A few PCs offer no sRGB surface format, so there is a fallback, for which CubePass encodes. */
@SwapchainSpec(
    format = {B8G8R8A8_SRGB, B8G8R8A8_UNORM},
    images = 3)
interface Screen {}

/** The images of the windowed mode, by which it chooses a GPU and enables extensions. */
@ImageSet({Screen.class, MsaaColor.class, MsaaDepth.class})
interface WindowImages {}

@ImageSpec(
    format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT},
    usage = DEPTH_STENCIL_ATTACHMENT,
    maxWidth = 7680,
    maxHeight = 4320)
interface SceneDepth {}

@ImageSpec(
    format = {D32_SFLOAT_S8_UINT, D32_SFLOAT, D24_UNORM_S8_UINT, D16_UNORM_S8_UINT, D16_UNORM},
    usage = {DEPTH_STENCIL_ATTACHMENT, TRANSFER_SRC})
interface RasterDepth {}

@ImageSpec(
    format = {D32_SFLOAT, D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT},
    usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED})
interface SampledDepth {}

/** Core Vulkan does not promise to render to SNORM, so there is a fallback. */
@ImageSpec(
    format = {R8G8B8A8_SNORM, R16G16B16A16_SFLOAT},
    usage = {COLOR_ATTACHMENT, SAMPLED})
interface NormalTarget {}

@ImageSpec(
    format = R16G16B16A16_SFLOAT,
    usage = {COLOR_ATTACHMENT, SAMPLED})
interface GbufferPlane {}

/** Core Vulkan does not promise to blend 32-bit floats, so there is a fallback. */
@ImageSpec(
    format = {R32G32B32A32_SFLOAT, R16G16B16A16_SFLOAT},
    usage = {COLOR_ATTACHMENT, SAMPLED},
    features = FormatFeature.COLOR_ATTACHMENT_BLEND)
interface LightingResult {}

@ImageSpec(
    format = D32_SFLOAT,
    usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED, TRANSFER_SRC},
    features = FormatFeature.SAMPLED_IMAGE_DEPTH_COMPARISON,
    maxWidth = 4096,
    maxHeight = 4096,
    arrayLayers = 3,
    viewTypes = {ImageViewType.TYPE_2D_ARRAY, ImageViewType.TYPE_2D})
interface ShadowCascades {}

/** Drawn into as an attachment, and read through a view of its stencil. */
@ImageSpec(
    format = {D24_UNORM_S8_UINT, D32_SFLOAT_S8_UINT},
    usage = {DEPTH_STENCIL_ATTACHMENT, SAMPLED})
interface OutlineMask {}

@ImageSpec(
    format = R8G8B8A8_SRGB,
    usage = {SAMPLED, TRANSFER_SRC, TRANSFER_DST},
    features = {
      FormatFeature.BLIT_SRC,
      FormatFeature.BLIT_DST,
      FormatFeature.SAMPLED_IMAGE_FILTER_LINEAR
    },
    mipLevels = ImageSpec.FULL_CHAIN)
interface AlbedoMap {}

/** Written as storage, and shown through an sRGB view. Only GPUs that trace rays need it. */
@ImageSpec(
    format = R8G8B8A8_UNORM,
    usage = {STORAGE, SAMPLED},
    flags = ImageFlag.MUTABLE_FORMAT,
    viewFormats = {R8G8B8A8_UNORM, R8G8B8A8_SRGB},
    targets = "gpuinfo-pc:feature=rayQuery")
interface RayTracingOutput {}

@ImageSpec(
    format = {B8G8R8A8_SRGB, B8G8R8A8_UNORM},
    formatChoice = FormatChoice.CALLER,
    usage = {COLOR_ATTACHMENT, TRANSIENT_ATTACHMENT},
    samples = {8, 4, 2, 1})
interface MsaaColor {}

@ImageSpec(
    format = {D32_SFLOAT, D32_SFLOAT_S8_UINT, D24_UNORM_S8_UINT},
    usage = DEPTH_STENCIL_ATTACHMENT,
    samples = {8, 4, 2, 1})
interface MsaaDepth {}

@ImageSpec(
    format = {R8G8B8A8_UNORM, B8G8R8A8_UNORM, R8_UNORM},
    formatChoice = FormatChoice.CALLER,
    usage = {COLOR_ATTACHMENT, SAMPLED, TRANSFER_SRC, TRANSFER_DST},
    mipLevels = ImageSpec.AT_RUN_TIME)
interface GameTexture {}

@ImageSpec(
    format = R8G8B8A8_UNORM,
    usage = {SAMPLED, TRANSFER_DST},
    width = 1,
    height = 1)
interface Placeholder {}

@ImageSpec(
    format = R16G16B16A16_SFLOAT,
    usage = {COLOR_ATTACHMENT, SAMPLED, TRANSFER_SRC, TRANSFER_DST},
    optionalUsage = STORAGE)
interface HdrTarget {}

@ImageSpec(
    format = {R8_UNORM, R16_UNORM},
    formatChoice = FormatChoice.CALLER,
    type = ImageType.TYPE_3D,
    usage = {SAMPLED, TRANSFER_SRC, TRANSFER_DST},
    optionalUsage = STORAGE,
    flags = ImageFlag.MUTABLE_FORMAT)
interface VolumeCache {}
