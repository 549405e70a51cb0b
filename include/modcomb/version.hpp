#pragma once

#define MODCOMB_VERSION "0.2.0"
