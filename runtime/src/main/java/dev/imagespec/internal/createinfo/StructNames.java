package dev.imagespec.internal.createinfo;

/** Names the structs that may extend the create info of an image or a view. */
final class StructNames {
  private static final int EXPORT_METAL_OBJECT = 1000311000;
  private static final int IMPORT_METAL_TEXTURE = 1000311007;

  private StructNames() {}

  /**
   * Whether a chain may have several structs of a type, as {@code allowduplicate} in vk.xml says.
   */
  static boolean mayRepeat(int type) {
    return type == EXPORT_METAL_OBJECT || type == IMPORT_METAL_TEXTURE;
  }

  /** Returns "VkImageSwapchainCreateInfoKHR (sType 1000060008)". A test compares with vk.xml. */
  static String describe(int type) {
    String name =
        switch (type) {
          case 1000010000 -> "VkNativeBufferANDROID";
          case 1000010001 -> "VkSwapchainImageCreateInfoANDROID";
          case 1000023013 -> "VkVideoProfileListInfoKHR";
          case 1000026000 -> "VkDedicatedAllocationImageCreateInfoNV";
          case 1000056000 -> "VkExternalMemoryImageCreateInfoNV";
          case 1000060008 -> "VkImageSwapchainCreateInfoKHR";
          case 1000067000 -> "VkImageViewASTCDecodeModeEXT";
          case 1000072001 -> "VkExternalMemoryImageCreateInfo";
          case 1000117002 -> "VkImageViewUsageCreateInfo";
          case 1000129005 -> "VkExternalFormatANDROID";
          case 1000135007 -> "VkOpaqueCaptureDataCreateInfoEXT";
          case 1000147000 -> "VkImageFormatListCreateInfo";
          case 1000156001 -> "VkSamplerYcbcrConversionInfo";
          case 1000158003 -> "VkImageDrmFormatModifierListCreateInfoEXT";
          case 1000158004 -> "VkImageDrmFormatModifierExplicitCreateInfoEXT";
          case 1000246000 -> "VkImageStencilUsageCreateInfo";
          case EXPORT_METAL_OBJECT -> "VkExportMetalObjectCreateInfoEXT";
          case IMPORT_METAL_TEXTURE -> "VkImportMetalTextureInfoEXT";
          case 1000311009 -> "VkImportMetalIOSurfaceInfoEXT";
          case 1000316010 -> "VkOpaqueCaptureDescriptorDataCreateInfoEXT";
          case 1000338001 -> "VkImageCompressionControlEXT";
          case 1000366002 -> "VkBufferCollectionImageCreateInfoFUCHSIA";
          case 1000391001 -> "VkImageViewMinLodCreateInfoEXT";
          case 1000418001 -> "VkImageViewSlicedCreateInfoEXT";
          case 1000440002 -> "VkImageViewSampleWeightCreateInfoQCOM";
          case 1000452005 -> "VkExternalFormatOHOS";
          case 1000453001 -> "VkNativeBufferOHOS";
          case 1000453002 -> "VkSwapchainImageCreateInfoOHOS";
          case 1000464002 -> "VkOpticalFlowImageFormatInfoNV";
          case 1000529003 -> "VkExternalFormatQNX";
          case 1000575002 -> "VkImageAlignmentControlCreateInfoMESA";
          case 1000631003 -> "VkDataGraphOpticalFlowImageFormatInfoARM";
          case 1000668001 -> "VkImageCreateFlags2CreateInfoKHR";
          case 1000668002 -> "VkImageUsageFlags2CreateInfoKHR";
          case 1000668003 -> "VkImageViewUsage2CreateInfoKHR";
          case 1000668005 -> "VkImageStencilUsage2CreateInfoKHR";
          case 1000687001 -> "VkImageTilingControlCreateInfoEXT";
          default -> "a struct";
        };
    return name + " (sType " + type + ")";
  }
}
