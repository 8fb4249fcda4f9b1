# The libraries of the wheel. It can hold no links, so each lies under the one name by which it is opened.
function(brdc_pack target folder name)
  set_target_properties(${target} PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH $ORIGIN INSTALL_RPATH_USE_LINK_PATH ON)
  install(FILES $<TARGET_FILE:${target}> DESTINATION ${folder} RENAME ${name} COMPONENT wheel)
endfunction()

brdc_pack(brdc_c brdc libbrdc_c.so)
set(tuned libbrdc_c_tuned.so.${PROJECT_VERSION_MAJOR})
if(BRDC_LEVELS)
  brdc_pack(brdc_c_tuned brdc ${tuned})
endif()
foreach(level IN LISTS BRDC_LEVELS)
  brdc_pack(brdc_c_${level} brdc/glibc-hwcaps/${level} ${tuned})
endforeach()
