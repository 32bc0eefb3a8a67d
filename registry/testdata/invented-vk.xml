<?xml version="1.0" encoding="UTF-8"?>
<registry>
    <comment>
An invented registry in the form of vk.xml. Café, naïve: text need not be ASCII.
SPDX-License-Identifier: Apache-2.0 OR MIT
    </comment>
    <types>
        <type category="include" name="toy/platform.h">#include "toy/platform.h"</type>
        <type name="uint32_t" requires="toy/platform.h"/>
        <type category="define">#define <name>VK_PACK</name>(high, low) \
    (((uint32_t)(high) &lt;&lt; 22U) | (uint32_t)(low))</type>
        <type category="define" api="vulkan">#define <name>VK_HEADER_VERSION</name> 7 // the patch</type>
        <type category="define" api="vulkansc">#define <name>VK_HEADER_VERSION</name> 2</type>
        <type category="define" api="vulkansc">#define <name>VK_PACKED</name> <type>VK_PACK</type>(3, VK_HEADER_VERSION)</type>
        <type category="define" api="vulkan">#define <name>VK_PACKED</name> <type>VK_PACK</type>(1, VK_HEADER_VERSION)</type>
        <type category="define">//#define <name>VK_RETIRED</name> 1</type>
        <type category="define" name="VK_NOTHING">#if WIDE
    #define VK_NOTHING ((void*)0)
#else
    #define VK_NOTHING 0ULL
#endif</type>
        <type category="define" name="VK_WIDTH">#if WIDE
    #define VK_WIDTH 64
#else
    #define VK_WIDTH 32
#endif</type>
        <type category="handle"><type>VK_DEFINE_HANDLE</type>(<name>VkOven</name>)</type>
        <type category="handle" parent="VkKitchen,VkOven"><type>VK_DEFINE_NON_DISPATCHABLE_HANDLE</type>(<name>VkTray</name>)</type>
        <type category="bitmask" bitvalues="VkHeatFlagBits">typedef <type>VkFlags64</type> <name>VkHeatFlags</name>;</type>
        <type category="bitmask" requires="VkFanFlagBits">typedef <type>VkFlags</type> <name>VkFanFlags</name>;</type>
        <type category="enum" name="VkHeatFlagBits"/>
        <type category="enum" name="VkDish"/>
        <type category="funcpointer">typedef void* (VKAPI_PTR *<name>PFN_vkOld</name>)(
            const <type>VkRecipe</type>* pRecipe)<!-- a remark -->;</type>
        <type category="funcpointer">
            <proto><type>void</type>* <name>PFN_vkNew</name></proto>
            <param>const <type>VkRecipe</type>* <name>pRecipe</name></param>
        </type>
        <type category="struct" name="VkRecipe" structextends="VkMenu,VkBook" returnedonly="true">
            <member values="VK_DISH_PIE"><type>VkDish</type> <name>sType</name><comment>always [a] pie</comment></member>
            <member optional="true" noautovalidity="true">const <type>VkRecipeKHR</type>* <name>pNext</name></member>
            <member api="vulkan" len="count,null-terminated" optional="false,true">const <type>char</type>* const* <name>ppSteps</name></member>
            <member api="vulkansc" deprecated="unused"><type>uint32_t</type> <name>ppSteps</name>:8</member>
            <member len="latexmath:[\frac{n}{4}]" altlen="n / 4"><type>float</type> <name>grid</name>[2][<enum>VK_ROWS</enum>]</member>
            <member><type>PFN_vkNew</type> <name>pfnDone</name></member>
        </type>
        <type category="struct" name="VkRecipeKHR" alias="VkRecipe"/>
    </types>
    <enums name="API Constants">
        <enum name="VK_ROWS" value="3" type="uint32_t"/>
    </enums>
    <enums name="VkDish" type="enum">
        <enum name="VK_DISH_PIE" value="-1"/>
        <enum name="VK_DISH_TART" alias="VK_DISH_PIE" deprecated="aliased"/>
    </enums>
    <enums name="VkHeatFlagBits" type="bitmask" bitwidth="64">
        <enum name="VK_HEAT_GRILL_BIT" bitpos="63"/>
    </enums>
    <commands>
        <command name="vkBakeEXT" alias="vkBakeKHR"/>
        <command name="vkBakeKHR" alias="vkBake"/>
        <command api="vulkan" successcodes="VK_SUCCESS,VK_INCOMPLETE" errorcodes="VK_ERROR_BURNT">
            <proto><type>VkResult</type> <name>vkBake</name></proto>
            <param len="pInfo::count" stride="step"><type>VkTray</type>* <name>pTrays</name></param>
            <implicitexternsyncparams><param>the oven</param></implicitexternsyncparams>
        </command>
        <command api="vulkansc"><proto><type>void</type> <name>vkBake</name></proto></command>
    </commands>
    <feature api="vulkan,vulkansc" name="VK_VERSION_1_2" number="1.2" apitype="internal" depends="VK_VERSION_1_1">
        <require>
            <enum name="VK_DISH_CAKE" extends="VkDish" extnumber="3" offset="1" dir="-"/>
            <enum name="VK_DISH_BUN" extends="VkDish" value="9"/>
            <feature name="baking" struct="VkOvenFeatures"/>
        </require>
        <deprecate><command name="vkBakeEXT" supersededby="vkBake"/></deprecate>
    </feature>
    <extensions>
        <extension name="VK_EXT_spare" number="2">
            <require>
                <enum name="VK_DISH_SOUP" extends="VkDish" offset="0"/>
                <enum name="VK_CAKE_NAME" value="0"/>
            </require>
        </extension>
        <extension name="VK_KHR_cake" number="3" type="device" supported="vulkan" platform="win32" provisional="true" requires="VK_KHR_egg,VK_KHR_flour" requiresCore="1.1" promotedto="VK_VERSION_1_2" deprecatedby="">
            <require feature="VK_VERSION_1_1" extension="VK_KHR_jam,VK_KHR_cream">
                <enum name="VK_CAKE_NAME" value="&quot;VK_KHR_cake&quot;"/>
                <enum name="VK_DISH_CAKE" extends="VkDish" offset="1" dir="-"/>
                <enum name="VK_CAKE_VERSION" value="VK_PACKED" api="vulkan"/>
                <type name="toy/platform.h"/>
            </require>
        </extension>
    </extensions>
</registry>
