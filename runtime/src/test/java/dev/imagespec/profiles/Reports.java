package dev.imagespec.profiles;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small reports in the form of the Vulkan Hardware Capability Viewer. */
final class Reports {
  /** A phone with Vulkan 1.1. It has formats 37, R8G8B8A8_UNORM, and 43, its sRGB twin. */
  static final String PHONE =
      """
      {"environment": {"name": "android", "reportversion": "3.2", "submitter": "Someone", "comment": "Mine"},
       "extended": {
        "devicefeatures2": [{"extension": "VK_EXT_4444_formats", "name": "formatA4R4G4B4", "supported": false}],
        "deviceproperties2": [{"extension": "VK_KHR_driver_properties", "name": "driverID", "value": "9"}]},
       "extensions": [{"extensionName": "VK_KHR_image_format_list", "specVersion": 1},
        {"extensionName": "VK_KHR_maintenance5", "specVersion": 1},
        {"extensionName": "VK_GOOGLE_display_timing", "specVersion": 1}],
       "features": {"imageCubeArray": 1, "textureCompressionBC": 0},
       "formats": [
        [23, {"linearTilingFeatures": 0, "optimalTilingFeatures": 0, "supported": false}],
        [37, {"linearTilingFeatures": 0, "optimalTilingFeatures": 56707, "supported": true}],
        [43, {"linearTilingFeatures": 0, "optimalTilingFeatures": 56705, "supported": true}]],
       "platformdetails": {"android.BuildID": "XYZ", "android.ProductManufacturer": "Acme", "android.ProductModel": "One"},
       "profiles": [{"profileName": "VP_KHR_roadmap_2022", "supported": true}],
       "properties": {"apiVersion": 4198400, "deviceName": "Mali-G76", "deviceType": 1,
        "driverVersion": 142606336, "vendorID": 5045, "limits": {"maxImageDimension2D": 8192}},
       "queues": [{"queueCount": 2}]}
      """;

  /** The same with Vulkan 1.3, another GPU and one more extension. */
  static final String NEWER_PHONE =
      PHONE
          .replace("4198400", "4206592")
          .replace("Mali-G76", "Adreno (TM) 740")
          .replace("\"One\"", "\"Two\"")
          .replace("VK_GOOGLE_display_timing", "VK_EXT_line_rasterization");

  private Reports() {}

  static Path write(Path folder, String name, String report) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, report);
  }
}
