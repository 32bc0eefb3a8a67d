<?xml version="1.0" encoding="UTF-8"?>
<registry>
    <comment>An invented registry with the outline of Vulkan's, and an oven. Café.</comment>
    <types>
        <type name="uint32_t"/>
        <type name="uint64_t"/>
        <type name="char"/>
        <type name="void"/>
        <type category="handle"><type>VK_DEFINE_HANDLE</type>(<name>VkInstance</name>)</type>
        <type category="handle" parent="VkInstance"><type>VK_DEFINE_HANDLE</type>(<name>VkPhysicalDevice</name>)</type>
        <type category="handle" parent="VkPhysicalDevice"><type>VK_DEFINE_HANDLE</type>(<name>VkDevice</name>)</type>
        <type category="enum" name="VkResult"/>
        <type category="enum" name="VkStructureType"/>
        <type category="struct" name="VkApplicationInfo">
            <member><type>uint32_t</type> <name>apiVersion</name></member>
        </type>
        <type category="struct" name="VkInstanceCreateInfo">
            <member values="VK_STRUCTURE_TYPE_INSTANCE"><type>VkStructureType</type> <name>sType</name></member>
            <member>const <type>void</type>* <name>pNext</name></member>
            <member>const <type>VkApplicationInfo</type>* <name>pApplicationInfo</name></member>
            <member><type>uint32_t</type> <name>enabledExtensionCount</name></member>
            <member len="enabledExtensionCount,null-terminated">const <type>char</type>* const* <name>ppEnabledExtensionNames</name></member>
        </type>
        <type category="struct" name="VkDeviceCreateInfo">
            <member values="VK_STRUCTURE_TYPE_DEVICE"><type>VkStructureType</type> <name>sType</name></member>
            <member>const <type>void</type>* <name>pNext</name></member>
            <member><type>uint32_t</type> <name>enabledExtensionCount</name></member>
            <member len="enabledExtensionCount,null-terminated">const <type>char</type>* const* <name>ppEnabledExtensionNames</name></member>
        </type>
        <type category="struct" name="VkRecipeEXT" structextends="VkDeviceCreateInfo">
            <member values="VK_STRUCTURE_TYPE_RECIPE"><type>VkStructureType</type> <name>sType</name></member>
            <member>const <type>void</type>* <name>pNext</name></member>
            <member><type>uint32_t</type> <name>minutes</name></member>
            <member><type>uint32_t</type> <name>shelves</name>[<enum>VK_SHELVES</enum>]</member>
            <member len="null-terminated">const <type>char</type>* <name>pTitle</name></member>
        </type>
    </types>
    <enums name="API Constants">
        <enum name="VK_SHELVES" value="3"/>
    </enums>
    <enums name="VkResult" type="enum">
        <enum name="VK_SUCCESS" value="0"/>
    </enums>
    <enums name="VkStructureType" type="enum">
        <enum name="VK_STRUCTURE_TYPE_INSTANCE" value="1"/>
        <enum name="VK_STRUCTURE_TYPE_DEVICE" value="2"/>
        <enum name="VK_STRUCTURE_TYPE_RECIPE" value="3"/>
    </enums>
    <commands>
        <command>
            <proto><type>VkResult</type> <name>vkCreateInstance</name></proto>
            <param>const <type>VkInstanceCreateInfo</type>* <name>pInfo</name></param>
            <param><type>VkInstance</type>* <name>pInstance</name></param>
        </command>
        <command>
            <proto><type>void</type> <name>vkDestroyInstance</name></proto>
            <param><type>VkInstance</type> <name>instance</name></param>
        </command>
        <command>
            <proto><type>VkResult</type> <name>vkEnumeratePhysicalDevices</name></proto>
            <param><type>VkInstance</type> <name>instance</name></param>
            <param><type>VkPhysicalDevice</type>* <name>pOnly</name></param>
        </command>
        <command>
            <proto><type>VkResult</type> <name>vkCreateDevice</name></proto>
            <param><type>VkPhysicalDevice</type> <name>physicalDevice</name></param>
            <param>const <type>VkDeviceCreateInfo</type>* <name>pInfo</name></param>
            <param><type>VkDevice</type>* <name>pDevice</name></param>
        </command>
        <command>
            <proto><type>void</type> <name>vkDestroyDevice</name></proto>
            <param><type>VkDevice</type> <name>device</name></param>
        </command>
        <command successcodes="VK_SUCCESS">
            <proto><type>VkResult</type> <name>vkBakeEXT</name></proto>
            <param><type>VkDevice</type> <name>device</name></param>
            <param>const <type>VkRecipeEXT</type>* <name>pRecipe</name></param>
        </command>
        <command>
            <proto><type>void</type> <name>vkPreheatEXT</name></proto>
            <param><type>VkDevice</type> <name>device</name></param>
            <param><type>uint32_t</type> <name>degrees</name></param>
        </command>
    </commands>
    <feature api="vulkan" name="VK_VERSION_1_0" number="1.0">
        <require><command name="vkCreateInstance"/></require>
    </feature>
    <extensions>
        <extension name="VK_EXT_oven" number="1" type="device" supported="vulkan">
            <require>
                <enum name="VK_OVEN_MAKER" value="&quot;Acme&quot;"/>
                <command name="vkPreheatEXT"/>
            </require>
        </extension>
        <extension name="VK_EXT_cake" number="2" type="device" supported="vulkan" depends="VK_EXT_oven">
            <require>
                <enum name="VK_CAKE_LAYERS" value="2"/>
                <command name="vkBakeEXT"/>
            </require>
        </extension>
    </extensions>
</registry>
